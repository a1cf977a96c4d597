model Level3 "Shares the demand for oxygen between the photobioreactor and the tank"
  parameter Real c0(unit = "mmol/L") = 40.34 "Gas at 1 bar";
  parameter Real capacity(unit = "mmol") = 20170 "Content of a full tank";
  input Real production(unit = "mmol/h", start = 60, nominal = 100) "Oxygen asked of the photobioreactor";
  input Real tankFlow(unit = "L/h", start = 0, min = -10, max = 10) "Positive empties the rich tank";
  input Real least(unit = "mmol/h") "Production at the least light" annotation(preview = true);
  input Real nominal(unit = "mmol/h") "Production at the nominal light" annotation(preview = true);
  input Real most(unit = "mmol/h") "Production at the most light" annotation(preview = true);
  input Real uptake(unit = "mmol/h") "Oxygen that each of the crew uses" annotation(preview = true);
  input Real crew(unit = "1") "Number of crew";
  input Real nitrifier(unit = "mmol/h") "Oxygen that the nitrifier needs";
  input Real enrichment(unit = "1") "Oxygen gained per gas moved between the tanks";
  output Real span(unit = "mmol/h", start = 70) = max(most - lowest, 1'mmol/h') "Room that the light gives";
  Real level(unit = "1") "Level of the rich tank";
  Real lowest(unit = "mmol/h") = min(least, most);
  Real surplus(unit = "mmol/h") = production + c0 * enrichment * tankFlow - nitrifier - crew * uptake;
equation
  der(level) = -c0 * tankFlow / capacity;
end Level3;
