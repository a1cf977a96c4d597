model Demand "Terms that the controllers share"
  import Common.*;
  parameter Real oxygenPerN(unit = "1", min = 0) = 1.89 "Oxygen that the nitrifier uses per nitrogen fed";
  parameter Real V(unit = "L", min = 1e-6) = 6.9 "Volume of the nitrifier";
  parameter Real kLa(unit = "1/h", min = 1e-6) = 25 "Gas-liquid transfer in the nitrifier";
  input Real flow(unit = "mL/min") "Feed flow";
  input Real ammonium(unit = "mmol/L") "Ammonium in the feed";
  input Real tankO2(unit = "1") "Mole fraction of oxygen in the rich tank";
  input Real leanO2(unit = "1") "Mole fraction of oxygen in the lean stream";
  output Real nitrifier(unit = "mmol/h") = oxygenPerN * flow * ammonium "Oxygen that the nitrifier needs";
  output Real enrichment(unit = "1") = tankO2 - leanO2 "Oxygen gained per gas moved between the tanks";
  output Real dissolved(unit = "mg/L") = massO2 * nitrifier / (V * kLa) "Set point for the nitrifier's oxygen";
end Demand;
