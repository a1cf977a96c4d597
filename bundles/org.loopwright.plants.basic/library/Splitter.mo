model Splitter "Sends a share of a liquid stream one way and the rest the other"
  import Streams.*;
  input Liquid inlet;
  input Real ratio(unit = "1", min = 0, max = 1) = 0.5 "Share that goes to the branch";
  output Liquid branch, rest;
equation
  branch.flow = ratio * inlet.flow;
  branch.c = inlet.c;
  branch.T = inlet.T;
  rest.flow = (1 - ratio) * inlet.flow;
  rest.c = inlet.c;
  rest.T = inlet.T;
end Splitter;
