model Level2 "The cabin's air and the rich tank over the next hour"
  import Common.*;
  parameter Real c0(unit = "mmol/L") = 40.34 "Gas at 1 bar";
  parameter Real capacity(unit = "mmol") = 20170 "Content of a full tank";
  parameter Real V(unit = "L") = 1600 "Volume of the cabin";
  parameter Real blower(unit = "L/h") = 168 "Flow round the gas loop";
  parameter Real RQ(unit = "1") = 0.9 "CO2 breathed out per oxygen used";
  input Real ratio(unit = "1", start = 0.5, min = 0.1, max = 0.9) "Share of the air sent to the photobioreactor";
  input Real tankFlow(unit = "L/h", start = 0, min = -10, max = 10) "Positive empties the rich tank";
  input Real reactorO2(unit = "%", start = 23, min = 18, max = 24) "Set point for the photobioreactor's gas";
  input Real plannedProduction(unit = "mmol/h") annotation(setpoint = true), plannedFlow(unit = "L/h") annotation(setpoint = true), span(unit = "mmol/h") annotation(setpoint = true);
  input Real crew(unit = "1") "Number of crew";
  input Real uptake(unit = "mmol/h") "Oxygen that each one uses";
  input Real nitrifier(unit = "mmol/h") "Oxygen that the nitrifier needs";
  input Real enrichment(unit = "1") "Oxygen gained per gas moved between the tanks";
  input Real nitrifierGas(unit = "L/h") "Rich gas that the nitrifier takes";
  input Real richShare(unit = "1") "Share of the membrane's inlet that leaves rich";
  Real O2(unit = "%") "Cabin oxygen";
  Real CO2(unit = "%") "Cabin CO2";
  Real level(unit = "1") "Level of the rich tank";
  Real production(unit = "mmol/h") = ratio * blower * c0 * (reactorO2 - O2);
  Real spareGas(unit = "L/h") = richShare * (1 - ratio) * blower - nitrifierGas "Rich gas left for the tank";
equation
  c0 * V * der(O2) = production + c0 * enrichment * tankFlow - nitrifier - crew * uptake;
  c0 * V * der(CO2) = RQ * crew * uptake - production / PQ;
  der(level) = -c0 * tankFlow / capacity;
end Level2;
