model Nef34 "Subsystem 3: the warm exchanger, between the compressor's two pressures"
  import Helium.*;
  extends Exchanger(n = 4, UA = 3000, CapH = 5000, CapC = 3000, kH = 40, kC = 18,
    H(start = {69.6915, 57.6978, 42.6851, 17.1853}), C(start = {78.8928, 68.4287, 56.1865, 40.6787}));
  parameter Pressure Phigh = 16, Plow = 1.05;
  parameter Temperature Twarm = 80 "Of the gas that enters";
  input Flow MH23, MC23, MH43;
  input Temperature TC23;
  output Flow M_out = MC23 "Back to the compressor";
  output Temperature TH = H[n];
  output Pressure PH = Phigh - kH * MH ^ 2, PC = Plow + kC * MC23 ^ 2;
equation
  MH = MH23 + MH43;
  THin = Twarm;
  MC = MC23;
  TCin = TC23;
end Nef34;
