model Splitter "Sends a share of a gas stream one way and the rest the other"
  import Common.*;
  input Gas inlet;
  input Real ratio(unit = "1", min = 0, max = 1) "Share that goes to the branch";
  output Gas branch, rest;
equation
  branch.flow = ratio * inlet.flow;
  branch.c = inlet.c;
  rest.flow = (1 - ratio) * inlet.flow;
  rest.c = inlet.c;
end Splitter;
