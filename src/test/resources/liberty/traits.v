// Each output is reached through a different trait of toy.lib.
module top(clk, rn, a, b, c, tied, conditional, fixed, unate, sum, driven, bussed, late, held);
  input clk, rn, a, b, c;
  output tied, conditional, fixed, unate, sum, driven, bussed, late, held;
  wire one, an, slow, cn, wire3, q, qn, q2, d2, clkn, q3, d3;
  TIE1 tie(.Y(one));
  INV i1(.A(a), .Y(an));
  NOR2 n1(.A(an), .B(b), .Y(slow));
  AOI21 g1(.A(slow), .B(1'b0), .C(c), .Y(tied));
  AOI21 g2(.A(1'b0), .B(b), .C(slow), .Y(conditional));
  NOR2 g3(.A(one), .B(slow), .Y(fixed));
  XOR2 g4(.A(one), .B(slow), .Y(unate));
  HA g5(.A(slow), .B(c), .CN(cn), .S(sum));
  TBUF t1(.A(cn), .OEN(slow), .Y(wire3));
  BUF b1(.A(wire3), .Y(driven));
  AND2BUS g6(.A({slow, c}), .Y(bussed));
  DFF r1(.CK(clk), .D(slow), .Q(q), .QN(qn));
  NAND2 g7(.A(q), .B(qn), .Y(d2));
  DFFRN r2(.CKN(clk), .D(d2), .RN(rn), .Q(q2));
  INV i2(.A(clk), .Y(clkn));
  XOR2 g8(.A(q2), .B(q), .Y(d3));
  DFF r3(.CK(clkn), .D(d3), .Q(q3));
  INV i3(.A(q3), .Y(late));
  BUF b2(.A(q), .Y(held));
  FILL f1();
endmodule
