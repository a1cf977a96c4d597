model Turbine "Subsystem 4: the valve CV156, a choked nozzle and an expansion as an ideal gas"
  import Helium.*;
  parameter Real KT(unit = "kg.K^0.5/(s.bar)", min = 0) = 0.014 "Of the nozzle";
  parameter Real eta(unit = "1", min = 0, max = 1) = 0.7 "Isentropic efficiency";
  parameter Real tauM(unit = "s", min = 1e-3) = 6 "Lag of the flow", tauT(unit = "s", min = 1e-3) = 10 "Lag of the temperature";
  input Real dP156(unit = "bar", min = 0, max = 12) = 4 "Pressure drop over the valve";
  input Supply supply;
  input Pressure PC24 "That the exhaust flows against";
  output Exhaust exhaust;
  output Flow MT(start = 0.0399486);
  output Temperature Ttb130(start = 9.92313) "Of the exhaust";
protected
  Pressure Pin = supply.P - dP156;
equation
  tauM * der(MT) = KT * Pin / sqrt(supply.T) - MT;
  tauT * der(Ttb130) = supply.T * (1 - eta * (1 - (PC24 / Pin) ^ 0.4)) - Ttb130;
  exhaust.flow = MT;
  exhaust.T = Ttb130;
end Turbine;
