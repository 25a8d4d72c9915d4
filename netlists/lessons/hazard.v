// A multiplexer of NAND gates. With a and b at 1, y dips to 0 when pick_a falls.
module hazard(input pick_a, a, b, output y);
  wire pick_b, a_n, b_n;
  not (pick_b, pick_a);
  nand (a_n, a, pick_a);
  nand (b_n, b, pick_b);
  nand (y, a_n, b_n);
endmodule
