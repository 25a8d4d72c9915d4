// Exercise of docs/lessons/1-adders.md: a Sklansky adder that lacks its last level.
module prefix(input [7:0] a, b, output [8:0] s);
  wire [7:0] g = a & b;
  wire [7:0] p = a ^ b;

  // g32 and p32 say whether bits 3 to 2 generate a carry, and whether they propagate one.
  wire g10 = p[1] ? g[0] : g[1];
  wire g32 = p[3] ? g[2] : g[3];
  wire g54 = p[5] ? g[4] : g[5];
  wire g76 = p[7] ? g[6] : g[7];
  wire p32 = p[3] & p[2];
  wire p54 = p[5] & p[4];
  wire p76 = p[7] & p[6];

  wire g20 = p[2] ? g10 : g[2];
  wire g30 = p32 ? g10 : g32;
  wire g64 = p[6] ? g54 : g[6];
  wire g74 = p76 ? g54 : g76;

  // Yours: these four ignore a carry out of bit 3.
  wire g40 = g[4];
  wire g50 = g54;
  wire g60 = g64;
  wire g70 = g74;

  assign s = {g70, p[7:1] ^ {g60, g50, g40, g30, g20, g10, g[0]}, p[0]};
endmodule
