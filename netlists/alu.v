// A small ALU as behavioural Verilog. Reading it runs Yosys.
module alu #(parameter WIDTH = 8) (
    input      [WIDTH-1:0] a, b,
    input      [1:0]       op,
    output reg [WIDTH-1:0] y,
    output                 zero
);
  always @*
    case (op)
      2'd0: y = a + b;
      2'd1: y = a - b;
      2'd2: y = a * b;
      2'd3: y = a & b;
    endcase

  assign zero = y == 0;
endmodule
