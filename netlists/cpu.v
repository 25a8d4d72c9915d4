// An 8-bit accumulator processor with four registers. Its program reads two numbers above 0 from
// `in`, one in each cycle where `reading` is high, and puts their greatest common divisor on `out`.
//
// cpu.blif is made from this file by
//   yosys -q -p 'synth -flatten -top cpu; rename -enumerate; opt_clean -purge; write_blif cpu.blif' cpu.v
module cpu (
    input clk,
    input rst_n,
    input [7:0] in,
    output reading,
    output reg [7:0] out,
    output reg done
);
  localparam IN = 3'd0, OUT = 3'd1, LOAD = 3'd2, STORE = 3'd3;
  localparam SUB = 3'd4, JUMP = 3'd5, IF_ZERO = 3'd6, IF_BORROW = 3'd7;

  reg [3:0] pc;
  reg [7:0] acc;
  reg borrow;
  reg [7:0] registers[0:3];

  function [6:0] rom(input [3:0] address);
    case (address)
      0: rom = {IN, 4'd0};
      1: rom = {STORE, 4'd0};
      2: rom = {IN, 4'd0};
      3: rom = {STORE, 4'd1};
      4: rom = {LOAD, 4'd0};
      5: rom = {SUB, 4'd1};
      6: rom = {IF_ZERO, 4'd14};
      7: rom = {IF_BORROW, 4'd10};
      8: rom = {STORE, 4'd0};
      9: rom = {JUMP, 4'd4};
      10: rom = {LOAD, 4'd1};
      11: rom = {SUB, 4'd0};
      12: rom = {STORE, 4'd1};
      13: rom = {JUMP, 4'd4};
      14: rom = {LOAD, 4'd0};
      default: rom = {OUT, 4'd0};
    endcase
  endfunction

  wire [2:0] op;
  wire [3:0] operand;
  assign {op, operand} = rom(pc);
  wire [7:0] value = registers[operand[1:0]];
  wire taken = op == JUMP || (op == IF_ZERO && acc == 0) || (op == IF_BORROW && borrow);
  assign reading = op == IN;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      pc   <= 0;
      done <= 0;
    end else begin
      pc   <= taken ? operand : pc + 1;
      done <= op == OUT;
    end

  // These have no reset, so they are x until the program writes them.
  always @(posedge clk)
    case (op)
      IN: acc <= in;
      OUT: out <= acc;
      LOAD: acc <= value;
      STORE: registers[operand[1:0]] <= acc;
      SUB: {borrow, acc} <= {1'b0, acc} - value;
    endcase
endmodule
