model Nef34 "Subsystem 3: the warm exchanger, between the compressor's two pressures"
  import Helium.*;
  extends Exchanger(n = 4, UA = 3000, CapH = 5000, CapC = 3000, kH = 40, kC = 18,
    H(start = {69.6915, 57.6978, 42.6851, 17.1853}), C(start = {78.8928, 68.4287, 56.1865, 40.6787}));
  parameter Pressure Plow = 1.05 "At the compressor's suction";
  input Supply supply;
  input Exhaust returned;
  input Flow MH23 "That the middle exchanger draws", MH43 "That the turbine draws";
  output Supply cooled, branch;
  output Exhaust warmed;
  output Flow M_out = MC "Back to the compressor";
  output Pressure PC = Plow + kC * MC ^ 2 "At the low-pressure inlet";
equation
  MH = MH23 + MH43;
  THin = supply.T;
  MC = returned.flow;
  TCin = returned.T;
  cooled.T = H[n];
  cooled.P = supply.P - kH * MH ^ 2;
  branch = cooled;
  warmed.flow = MC;
  warmed.T = C[1];
end Nef34;
