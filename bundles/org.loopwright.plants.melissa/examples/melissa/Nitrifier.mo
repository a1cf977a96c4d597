model Nitrifier "C3: a packed bed with recirculation, in which two biofilms turn ammonium into nitrate"
  import Common.*;
  constant Integer beds = 5, cells = beds + 2 "Cell 1 is the bottom, the last is the top";
  parameter Real VA(unit = "L", min = 1e-6) = 0.95 "Bottom cell";
  parameter Real VB(unit = "L", min = 1e-6) = 1.0 "Each bed cell";
  parameter Real VC(unit = "L", min = 1e-6) = 0.95 "Top cell";
  parameter Real V(unit = "L") = VA + beds * VB + VC "The whole column";
  parameter Real voidage(unit = "1", min = 0.01, max = 1) = 0.5 "Void share of the bed";
  parameter Real holdup(unit = "1", min = 0.001, max = 0.999) = 0.1 "Gas share of the void";
  parameter Real Fr(unit = "L/h", min = 0) = 90 "Liquid recirculation";
  parameter Real Gr(unit = "L/h", min = 0) = 30 "Gas recirculation";
  parameter Real liquidMixing(unit = "1", min = 0) = 0.5 "Back-mixing of the liquid";
  parameter Real gasMixing(unit = "1", min = 0) = 0.1 "Back-mixing of the gas";
  parameter Real kLa(unit = "1/h", min = 0) = 25 "Gas-liquid transfer";
  parameter Real c0(unit = "mmol/L", min = 1e-6) = 40.34 "Gas at 1 bar";
  parameter Real qO2(unit = "1", min = 1e-6) = 31.44 "Oxygen in gas over liquid at equilibrium";
  parameter Real qCO2(unit = "1", min = 1e-6) = 1.202 "CO2 in gas over liquid at equilibrium";
  parameter Real freeCO2(unit = "1", min = 0, max = 1) = 0.0218 "Share of inorganic carbon that is CO2, at pH 8";
  parameter Real muA(unit = "1/h", min = 0) = 0.0854 "Fastest growth of Nitrosomonas";
  parameter Real muN(unit = "1/h", min = 0) = 0.0604 "Fastest growth of Nitrobacter";
  parameter Real KsA(unit = "mmol/L", min = 1e-9) = 0.0714 "Half saturation in ammonium";
  parameter Real KsN(unit = "mmol/L", min = 1e-9) = 0.0929 "Half saturation in nitrite";
  parameter Real KoA(unit = "mmol/L", min = 1e-9) = 0.0169 "Half saturation of Nitrosomonas in oxygen";
  parameter Real KoN(unit = "mmol/L", min = 1e-9) = 0.0213 "Half saturation of Nitrobacter in oxygen";
  parameter Real KC(unit = "mmol/L", min = 1e-9) = 0.5 "Half saturation in inorganic carbon";
  parameter Real YA(unit = "1", min = 1e-6) = 0.0625 "Yield of Nitrosomonas, carbon per nitrogen";
  parameter Real YN(unit = "1", min = 1e-6) = 0.0171 "Yield of Nitrobacter, carbon per nitrogen";
  parameter Real dA(unit = "1/h", min = 0) = 0.00588 "Loss of Nitrosomonas";
  parameter Real dN(unit = "1/h", min = 0) = 0.00296 "Loss of Nitrobacter";
  parameter Real mA(unit = "1/h", min = 0) = 0.05 "Maintenance of Nitrosomonas, nitrogen per carbon";
  parameter Real mN(unit = "1/h", min = 0) = 0.1 "Maintenance of Nitrobacter, nitrogen per carbon";
  parameter Real liquid0[5](each unit = "mmol/L", each min = 0) = {0.005, 0.005, 7.0, 0.1, 20} "Solutes at the start";
  parameter Real gas0[3](each unit = "%", each min = 0) = {16, 1.3, 57} "Gases at the start";
  input Liquid inlet;
  input Gas gasInlet;
  output Liquid outlet;
  output Gas gasOutlet;
  output Real ammonium(unit = "mmol/L") = c[cells, NH4] "Ammonium at the outlet";
  output Real nitrite(unit = "mmol/L") = c[cells, NO2] "Nitrite at the outlet";
  output Real nitrate(unit = "mmol/L") = c[cells, NO3] "Nitrate at the outlet";
  output Real oxygen(unit = "mg/L") = massO2 * c[cells, DO] "Dissolved oxygen at the outlet";
  Real XA[beds](each unit = "mmol/L", start = {175, 20, 2, 2, 2}, each min = 0) "Nitrosomonas, as carbon";
  Real XN[beds](each unit = "mmol/L", start = {80, 25, 2, 2, 2}, each min = 0) "Nitrobacter, as carbon";
protected
  parameter Real void[cells](each unit = "L") = cat(1, {VA}, fill(voidage * VB, beds), {VC});
  parameter Real vl[cells](each unit = "L") = (1 - holdup) * void;
  parameter Real vg[cells](each unit = "L") = holdup * void;
  Real c[cells, 5](each unit = "mmol/L", each nominal = 0.1, start = fill(liquid0, cells)) "Solutes";
  Real g[cells, 3](each unit = "mmol/L", each nominal = 0.1, start = fill(c0 * gas0, cells)) "Gases";
  Real J[cells + 1, 5](each unit = "mmol/h") "Solutes flowing up into each cell, and out of the last";
  Real Jg[cells + 1, 3](each unit = "mmol/h") "The same for gases";
  Real toO2[cells](each unit = "mmol/(L.h)"), toCO2[cells](each unit = "mmol/(L.h)") "Transfer into the liquid";
  Real made[cells, 5](each unit = "mmol/(L.h)") "Made by the reactions";
  Real activeA[beds](each unit = "mmol/L"), activeN[beds](each unit = "mmol/L") "Biofilm times its limitation";
  Real gA[beds](each unit = "mmol/(L.h)") = muA * activeA "Growth of Nitrosomonas";
  Real gN[beds](each unit = "mmol/(L.h)") = muN * activeN "Growth of Nitrobacter";
  Real oA[beds](each unit = "mmol/(L.h)") = (muA / YA + mA) * activeA "Oxidation of ammonium";
  Real oN[beds](each unit = "mmol/(L.h)") = (muN / YN + mN) * activeN "Oxidation of nitrite";

  // Both biofilms are CH1.8 O0.5 N0.2.
  Real solutes[5](each unit = "mmol") = vl * c annotation(elements(C = soluteC, N = soluteN, O = soluteO));
  Real gases[3](each unit = "mmol") = vg * g annotation(elements(C = gasC, N = gasN, O = gasO));
  Real film(unit = "mmol") = vl[2] * sum(XA + XN) annotation(elements(C = 1, N = 0.2, O = 0.5));
  Real dead(unit = "mmol/h") = vl[2] * (dA * sum(XA) + dN * sum(XN))
    annotation(elements(C = 1, N = 0.2, O = 0.5), boundary = "out");
  Real water(unit = "mmol/h") = vl[2] * sum(oA - 0.6 * gA - 0.8 * gN) annotation(elements(O = 1), boundary = "out");
equation
  J[1] = inlet.flow * inlet.c + Fr * c[cells];
  Jg[1] = gasInlet.flow * gasInlet.c + Gr * g[cells];
  for i in 1:cells - 1 loop
    J[i + 1] = (inlet.flow + Fr) * (1 + liquidMixing) * c[i] - (inlet.flow + Fr) * liquidMixing * c[i + 1];
    Jg[i + 1] = (gasInlet.flow + Gr) * (1 + gasMixing) * g[i] - (gasInlet.flow + Gr) * gasMixing * g[i + 1];
  end for;
  J[cells + 1] = (inlet.flow + Fr) * c[cells];
  Jg[cells + 1] = (gasInlet.flow + Gr) * g[cells];

  made[1] = zeros(5);
  made[cells] = zeros(5);
  for b in 1:beds loop
    activeA[b] = XA[b] * monod(c[b + 1, NH4], KsA) * monod(c[b + 1, DO], KoA) * monod(c[b + 1, DIC], KC);
    activeN[b] = XN[b] * monod(c[b + 1, NO2], KsN) * monod(c[b + 1, DO], KoN) * monod(c[b + 1, DIC], KC);
    made[b + 1, NH4] = -oA[b] - 0.2 * gA[b];
    made[b + 1, NO2] = oA[b] - oN[b] - 0.2 * gN[b];
    made[b + 1, NO3] = oN[b];
    made[b + 1, DO] = -1.5 * oA[b] - 0.5 * oN[b] + 1.05 * gA[b] + 1.35 * gN[b];
    made[b + 1, DIC] = -gA[b] - gN[b];
  end for;
  der(XA) = gA - dA * XA;
  der(XN) = gN - dN * XN;

  for i in 1:cells loop
    toO2[i] = kLa * (g[i, gasO2] / qO2 - c[i, DO]);
    toCO2[i] = kLa * (g[i, gasCO2] / qCO2 - freeCO2 * c[i, DIC]);
    der(c[i]) = (J[i] - J[i + 1]) / vl[i] + made[i] + {0, 0, 0, toO2[i], toCO2[i]};
    der(g[i]) = (Jg[i] - Jg[i + 1] - vl[i] * {toO2[i], toCO2[i], 0}) / vg[i];
  end for;

  outlet.flow = inlet.flow;
  outlet.c = c[cells];
  gasOutlet.flow = gasInlet.flow;
  gasOutlet.c = g[cells];
end Nitrifier;
