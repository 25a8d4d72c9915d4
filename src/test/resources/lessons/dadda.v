// An answer to netlists/lessons/dadda.v.
module dadda(input [3:0] a, b, output [7:0] p);
  // Bit i of row j is a dot in column i + j.
  wire [3:0] r0 = a & {4{b[0]}};
  wire [3:0] r1 = a & {4{b[1]}};
  wire [3:0] r2 = a & {4{b[2]}};
  wire [3:0] r3 = a & {4{b[3]}};

  // Stage 1, from four dots a column to three. A name ends in its column.
  wire s3, c4, s4, c5;
  half_adder h3(r0[3], r1[2], s3, c4);
  half_adder h4(r1[3], r2[2], s4, c5);

  // Stage 2, to the two rows x and y. These dots are left:
  //   column 2: r0[2] r1[1] r2[0]    column 4: s4 c4 r3[1]
  //   column 3: s3 r2[1] r3[0]       column 5: c5 r2[3] r3[2]
  wire [6:1] x, y;
  assign {x[1], y[1], x[6]} = {r0[1], r1[0], r3[3]};
  assign y[2] = r2[0];
  half_adder h2(r0[2], r1[1], x[2], y[3]);
  full_adder f3(r2[1], r3[0], s3, x[3], y[4]);
  full_adder f4(r3[1], s4, c4, x[4], y[5]);
  full_adder f5(r2[3], r3[2], c5, x[5], y[6]);

  wire [6:2] k;
  assign p[0] = r0[0];
  half_adder add1(x[1], y[1], p[1], k[2]);
  full_adder add2(x[2], y[2], k[2], p[2], k[3]);
  full_adder add3(x[3], y[3], k[3], p[3], k[4]);
  full_adder add4(x[4], y[4], k[4], p[4], k[5]);
  full_adder add5(x[5], y[5], k[5], p[5], k[6]);
  full_adder add6(x[6], y[6], k[6], p[6], p[7]);
endmodule

module half_adder(input a, b, output sum, carry);
  assign sum = a ^ b;
  assign carry = a & b;
endmodule

module full_adder(input a, b, c, output sum, carry);
  wire p = a ^ b;
  assign sum = p ^ c;
  assign carry = p ? c : a;
endmodule
