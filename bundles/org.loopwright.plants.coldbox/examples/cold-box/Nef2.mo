model Nef2 "Subsystem 2: the exchanger in which the bath's vapour joins the turbine's exhaust"
  import Helium.*;
  extends Exchanger(UA = 900, CapC = 1000, kC = 10, H(start = {9.59201, 9.19099}), C(start = {12.8817, 9.36130}));
  input Supply supply;
  input Exhaust boiled "From the bath", expanded "From the turbine";
  input Flow MH12 "That the bath draws";
  input Pressure PC32 "That the low-pressure gas flows against";
  output Supply cooled;
  output Exhaust warmed;
  output Flow MH23 = MH12 "That it draws";
  output Pressure PC21 = PC32 + kC * MC ^ 2 "At the low-pressure inlets";
equation
  MH = MH12;
  THin = supply.T;
  MC = boiled.flow + expanded.flow;
  TCin = (boiled.flow * boiled.T + expanded.flow * expanded.T) / MC;
  cooled.T = H[n];
  cooled.P = supply.P - kH * MH ^ 2;
  warmed.flow = MC;
  warmed.T = C[1];
end Nef2;
