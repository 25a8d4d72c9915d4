// Exercise of docs/lessons/6-lookahead.md: the exponent of 1/sqrt(x) for a normal binary16 x, whose
// exponent field is e and whose fraction is m.
module exponent(input [4:0] e, input [9:0] m, output overflow, output [4:0] result);
  // Yours: this never foresees an overflow.
  assign overflow = 1'b0;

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
