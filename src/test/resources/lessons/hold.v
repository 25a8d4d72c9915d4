// An answer to netlists/lessons/hold.v.
module hold(input enable, d, output q);
  wire closed, load, keep;
  not #3 (closed, enable);
  and #1 (load, enable, d);
  and #1 (keep, closed, q);
  wire agree;
  and #1 (agree, d, q);
  or #1 (q, load, keep, agree);
endmodule
