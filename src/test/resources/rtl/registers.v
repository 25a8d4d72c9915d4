// Every kind of storage that Yosys infers, a shared wire, constants and an ascending range.
module invert (input [1:0] a, output [0:1] y);
  assign y = ~a;
endmodule

module registers (
    input clk, rst, set, en, load,
    input [3:0] d,
    output reg [3:0] sum = 4'h5,
    output reg open, falling, cleared, either, gated,
    output shared,
    output [1:0] inverse,
    output [5:2] tied
);
  always @(posedge clk) if (rst) sum <= 0; else if (en) sum <= sum + d;
  always @(posedge clk) if (en) gated <= rst ? 1'b0 : d[1];
  always @(negedge clk) falling <= d[2];
  always @(posedge clk, posedge load) if (load) cleared <= 1; else if (en) cleared <= d[3];
  always @(posedge clk, negedge set) if (!set) either <= 0; else either <= d[2];
  always @* if (clk) open = d[0];
  assign shared = en ? d[0] : 1'bz;
  assign shared = load ? d[1] : 1'bz;
  assign tied = {2'b10, d[1], d[1]};
  invert inverter (d[1:0], inverse);
endmodule
