model Tap "Draws a given flow from a gas stream"
  import Common.*;
  input Gas inlet;
  input Real flow(unit = "L/h", min = 0) "Flow to the branch";
  output Gas branch, rest;
equation
  branch.flow = flow;
  branch.c = inlet.c;
  rest.flow = inlet.flow - flow;
  rest.c = inlet.c;
end Tap;
