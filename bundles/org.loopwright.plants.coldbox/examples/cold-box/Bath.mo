model Bath "Subsystem 1: the exchanger NEF1, the valve CV155 and the bath of liquid helium"
  import Helium.*;
  extends Exchanger(H(start = {6.50306, 4.67018}), C(start = {8.01054, 5.39211}));
  parameter Real Vb(unit = "m3", min = 1e-6) = 0.08 "Volume of the bath";
  parameter Real KJ(unit = "kg/(s.bar^0.5)", min = 0) = 0.015 "Of the open valve";
  parameter Real tauJ(unit = "s", min = 1e-3) = 4 "Lag of the valve's flow", tauV(unit = "s", min = 1e-3) = 8 "Lag of the vapour";
  constant Real Lv(unit = "J/kg") = 19430, liquid(unit = "kg/m3") = 121.1, vapour(unit = "kg/m3") = 20.2;
  input Real NCR22a(unit = "W", min = 0, max = 55) = 30 "Heater";
  input Real CV155(unit = "%", min = 0, max = 100) = 44.3796 "Valve opening";
  input Real NCR22w(unit = "W") = 290 "Heat load";
  input Supply supply;
  input Pressure PC21 "That the vapour flows against";
  output Exhaust boiled;
  output Real L(unit = "%", start = 60.5, min = 0, max = 100) "Level, Ltb131";
  output Flow MJ(start = 0.0254148) "Through the valve", MV(start = 0.0254148) "Vapour";
  output Temperature Ttb108 = H[n] "Before the valve";
protected
  Pressure Pb = PC21 + kC * MV ^ 2;
  Temperature Tb = 4.407'K' + 0.93'K/bar' * (Pb - 1.2'bar');
  Flow F = (MJ * (hC(Tb) - hH(Ttb108)) - NCR22w - NCR22a) / Lv "Net gain of liquid";
equation
  der(L) = F / (liquid * Vb);
  tauJ * der(MJ) = KJ * CV155 * sqrt(supply.P - kH * MJ ^ 2 - Pb) - MJ;
  tauV * der(MV) = MJ - (1 - vapour / liquid) * F - MV;
  MH = MJ;
  THin = supply.T;
  MC = MV;
  TCin = Tb;
  boiled.flow = MV;
  boiled.T = C[1];
end Bath;
