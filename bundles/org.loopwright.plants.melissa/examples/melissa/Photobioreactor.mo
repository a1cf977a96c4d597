model Photobioreactor "C4a: Limnospira fixes carbon and makes oxygen, on light and nitrate"
  import Common.*;
  parameter Real V(unit = "L", min = 1e-6) = 83 "Liquid volume";
  parameter Real Vg(unit = "L", min = 1e-6) = 6 "Gas volume";
  parameter Real R(unit = "m", min = 1e-6) = 0.075 "Radius of the lit tubes";
  parameter Real lit(unit = "1", min = 0, max = 1) = 0.66 "Lit share of the volume";
  parameter Real Ea(unit = "m2/kg", min = 1e-6) = 200 "Absorption of light";
  parameter Real Es(unit = "m2/kg", min = 0) = 200 "Back-scatter of light";
  parameter Real Ec(unit = "W/m2", min = 0) = 1 "Light below which nothing grows";
  parameter Real Kj(unit = "W/m2", min = 1e-6) = 20 "Half saturation in light";
  parameter Real mu(unit = "1/h", min = 0) = 0.108 "Fastest growth";
  parameter Real KN(unit = "mmol/L", min = 1e-9) = 0.085 "Half saturation in nitrate";
  parameter Real KC(unit = "mmol/L", min = 1e-9) = 0.5 "Half saturation in inorganic carbon";
  parameter Real kLa(unit = "1/h", min = 0) = 20 "Gas-liquid transfer";
  parameter Real c0(unit = "mmol/L", min = 1e-6) = 40.34 "Gas at 1 bar";
  parameter Real qO2(unit = "1", min = 1e-6) = 31.44 "Oxygen in gas over liquid at equilibrium";
  parameter Real qCO2(unit = "1", min = 1e-6) = 1.202 "CO2 in gas over liquid at equilibrium";
  parameter Real freeCO2(unit = "1", min = 0, max = 1) = 0.00693 "Share of inorganic carbon that is CO2, at pH 8.5";
  input Liquid inlet;
  input Gas gasInlet;
  input Real light(unit = "W/m2", min = 0) "Light at the wall";
  output Liquid outlet;
  output Gas gasOutlet;
  output Real biomass(unit = "g/L", start = 0.83, min = 0, nominal = 0.1) "Limnospira";
  output Real nitrate(unit = "mmol/L", start = 0.95, min = 0, nominal = 0.1);
  output Real carbon(unit = "mmol/L", start = 16, min = 0, nominal = 0.1) "Dissolved inorganic carbon";
  output Real O2(unit = "%", start = 23, min = 0) = g[gasO2] / c0 "Oxygen in the gas, in percent of 1 bar";
  output Real production(unit = "mmol/h") = gasInlet.flow * (g[gasO2] - gasInlet.c[gasO2]) "Oxygen given to the gas";
  Real CO2(unit = "%", start = 0.3, min = 0) = g[gasCO2] / c0 "CO2 in the gas";
  Real N2(unit = "%", start = 77.5, min = 0) = g[gasN2] / c0 "Nitrogen in the gas";
  Real ammonium(unit = "mmol/L", start = 0, min = 0, nominal = 0.1);
  Real nitrite(unit = "mmol/L", start = 0, min = 0, nominal = 0.1);
  Real oxygen(unit = "mmol/L", start = 0.33, min = 0, nominal = 0.1) "Dissolved oxygen";
  Real lightLimit(unit = "1") = lightShare(light, biomass, R, Ea, Es, Kj, Ec) "Share of full growth that light allows";
  Real nitrateLimit(unit = "1") = monod(nitrate, KN) "Share of full growth that nitrate allows";
protected
  Real g[3](each unit = "mmol/L", each nominal = 0.1) "Gases";
  Real dilution(unit = "1/h") = inlet.flow / V;
  Real growth(unit = "1/h") = mu * lit * lightLimit * nitrateLimit * monod(carbon, KC);
  Real fixed(unit = "mmol/(L.h)") = growth * biomass / algaMass "Carbon turned into biomass";
  Real toO2(unit = "mmol/(L.h)") = kLa * (g[gasO2] / qO2 - oxygen) "Transfer into the liquid";
  Real toCO2(unit = "mmol/(L.h)") = kLa * (g[gasCO2] / qCO2 - freeCO2 * carbon);

  Real solutes[5](each unit = "mmol") = V * outlet.c annotation(elements(C = soluteC, N = soluteN, O = soluteO));
  Real gases[3](each unit = "mmol") = Vg * g annotation(elements(C = gasC, N = gasN, O = gasO));
  Real algae(unit = "mmol") = V * biomass / algaMass annotation(elements(C = 1, N = algaN, O = algaO));
  Real harvest(unit = "mmol/h") = dilution * algae annotation(elements(C = 1, N = algaN, O = algaO), boundary = "out");
  Real water(unit = "mmol/h") = V * algaWater * fixed annotation(elements(O = 1), boundary = "in");
initial equation
  g = c0 * {O2.start, CO2.start, N2.start};
equation
  der(biomass) = (growth - dilution) * biomass;
  der(ammonium) = dilution * (inlet.c[NH4] - ammonium);
  der(nitrite) = dilution * (inlet.c[NO2] - nitrite);
  der(nitrate) = dilution * (inlet.c[NO3] - nitrate) - algaN * fixed;
  der(oxygen) = dilution * (inlet.c[DO] - oxygen) + toO2 + PQ * fixed;
  der(carbon) = dilution * (inlet.c[DIC] - carbon) + toCO2 - fixed;
  Vg * der(g) = gasInlet.flow * (gasInlet.c - g) - V * {toO2, toCO2, 0};

  outlet.flow = inlet.flow;
  outlet.c = {ammonium, nitrite, nitrate, oxygen, carbon};
  gasOutlet.flow = gasInlet.flow;
  gasOutlet.c = g;
end Photobioreactor;
