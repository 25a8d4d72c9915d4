// Exercise of docs/lessons/4-hazards.md: a latch with a hazard. It should follow d while enable
// is 1, and hold q while enable is 0.
module hold(input enable, d, output q);
  wire closed, load, keep;
  not #3 (closed, enable);
  and #1 (load, enable, d);
  and #1 (keep, closed, q);
  or #1 (q, load, keep);
endmodule
