// An answer to netlists/lessons/exponent.v.
module exponent(input [4:0] e, input [9:0] m, output overflow, output [4:0] result);
  wire [4:0] pairs = m[9:5] | m[4:0];
  wire low = (pairs[0] | pairs[1]) | (pairs[2] | pairs[3]);
  assign overflow = ~low & (e[0] & ~pairs[4]);

  // result = (~e >> 1) + 6 + up
  wire up = ~e[0] | overflow;
  wire [3:0] half = ~e[4:1];
  wire [3:1] c;
  full_adder add0(half[0], 1'b0, up, result[0], c[1]);
  full_adder add1(half[1], 1'b1, c[1], result[1], c[2]);
  full_adder add2(half[2], 1'b1, c[2], result[2], c[3]);
  full_adder add3(half[3], 1'b0, c[3], result[3], result[4]);
endmodule

module full_adder(input a, b, c, output sum, carry);
  wire p = a ^ b;
  assign sum = p ^ c;
  assign carry = p ? c : a;
endmodule
