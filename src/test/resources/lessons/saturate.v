// An answer to netlists/lessons/saturate.v.
module saturate(input signed [3:0] a, b, output signed [3:0] y);
  wire signed [4:0] sum = a + b;
  assign y = sum > 7 ? 4'sd7 : sum < -8 ? 4'sb1000 : sum[3:0];
endmodule
