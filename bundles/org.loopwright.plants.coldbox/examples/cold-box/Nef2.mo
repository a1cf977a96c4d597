model Nef2 "Subsystem 2: the exchanger in which the bath's vapour joins the turbine's exhaust"
  import Helium.*;
  extends Exchanger(UA = 900, CapC = 1000, kC = 10, H(start = {9.59201, 9.19099}), C(start = {12.8817, 9.36130}));
  input Flow MH12, MC12, MC42;
  input Temperature TC12, TC42, TH32;
  input Pressure PH32, PC32;
  output Flow MH23 = MH12, MC23 = MC12 + MC42;
  output Temperature TH21 = H[n], TC23 = C[1];
  output Pressure PH21 = PH32 - kH * MH12 ^ 2, PC21 = PC32 + kC * MC23 ^ 2;
equation
  MH = MH12;
  THin = TH32;
  MC = MC23;
  TCin = (MC12 * TC12 + MC42 * TC42) / MC23;
end Nef2;
