// An answer to netlists/lessons/prefix.v.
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

  wire p64 = p[6] & p54;
  wire p74 = p76 & p54;
  wire g40 = p[4] ? g30 : g[4];
  wire g50 = p54 ? g30 : g54;
  wire g60 = p64 ? g30 : g64;
  wire g70 = p74 ? g30 : g74;

  assign s = {g70, p[7:1] ^ {g60, g50, g40, g30, g20, g10, g[0]}, p[0]};
endmodule
