model Forecast "Oxygen that the photobioreactor would make at the least, the nominal and the most light"
  import Common.*;
  parameter Real dimmest(unit = "W/m2", min = 0) = 10 "Least light";
  parameter Real brightest(unit = "W/m2", min = 0) = 364 "Most light";
  parameter Real V(unit = "L") = 83 "Liquid volume";
  parameter Real R(unit = "m") = 0.075 "Radius of the lit tubes";
  parameter Real lit(unit = "1") = 0.66 "Lit share of the volume";
  parameter Real Ea(unit = "m2/kg") = 200 "Absorption of light";
  parameter Real Es(unit = "m2/kg") = 200 "Back-scatter of light";
  parameter Real Ec(unit = "W/m2") = 1 "Light below which nothing grows";
  parameter Real Kj(unit = "W/m2") = 20 "Half saturation in light";
  parameter Real mu(unit = "1/h") = 0.108 "Fastest growth";
  parameter Real KN(unit = "mmol/L") = 0.085 "Half saturation in nitrate";
  parameter Real KC(unit = "mmol/L") = 0.5 "Half saturation in inorganic carbon";
  input Real light(unit = "W/m2") "Nominal light" annotation(preview = true);
  input Real flow(unit = "mL/min") "Feed flow";
  input Real inletNitrate(unit = "mmol/L");
  input Real biomass(unit = "g/L");
  input Real nitrate(unit = "mmol/L");
  input Real carbon(unit = "mmol/L") "Dissolved inorganic carbon, taken as constant";
  output Real least(unit = "mmol/h") = PQ * V * fixed[1];
  output Real nominal(unit = "mmol/h") = PQ * V * fixed[2];
  output Real most(unit = "mmol/h") = PQ * V * fixed[3];
protected
  Real W[3](each unit = "W/m2") = {dimmest, light, brightest};
  Real X[3](each unit = "g/L", each nominal = 0.1);
  Real N[3](each unit = "mmol/L", each nominal = 0.1);
  Real fixed[3](each unit = "mmol/(L.h)") "Carbon turned into biomass";
initial equation
  X = fill(biomass, 3);
  N = fill(nitrate, 3);
equation
  for i in 1:3 loop
    fixed[i] = mu * lit * lightShare(W[i], X[i], R, Ea, Es, Kj, Ec) * monod(N[i], KN) * monod(carbon, KC)
      * X[i] / algaMass;
    der(X[i]) = algaMass * fixed[i] - flow / V * X[i];
    der(N[i]) = flow / V * (inletNitrate - N[i]) - algaN * fixed[i];
  end for;
end Forecast;
