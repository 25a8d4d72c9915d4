// Exercise of docs/lessons/7-verilog.md: y should be a + b, held within -8 to 7.
module saturate(input signed [3:0] a, b, output signed [3:0] y);
  // Yours: this wraps around, so 7 + 1 is -8.
  assign y = a + b;
endmodule
