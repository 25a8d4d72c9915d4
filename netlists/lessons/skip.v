// Exercise of docs/lessons/2-false-paths.md: a carry-skip adder with a faulty bypass.
module skip(input [7:0] a, b, input cin, output [8:0] s);
  wire middle;
  group low(a[3:0], b[3:0], cin, s[3:0], middle);
  group high(a[7:4], b[7:4], middle, s[7:4], s[8]);
endmodule

module group(input [3:0] a, b, input cin, output [3:0] s, output cout);
  wire [3:0] p = a ^ b;
  wire c1 = p[0] ? cin : a[0];
  wire c2 = p[1] ? c1 : a[1];
  wire c3 = p[2] ? c2 : a[2];
  wire c4 = p[3] ? c3 : a[3];
  assign s = p ^ {c3, c2, c1, cin};

  // Yours: this takes the bypass too often.
  wire bypass = &p[2:0];
  assign cout = bypass ? cin : c4;
endmodule
