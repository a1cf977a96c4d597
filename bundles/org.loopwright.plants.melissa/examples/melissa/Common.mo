package Common "Streams, species and kinetics that the compartments and controllers share"
  // Places in a stream's composition. Solutes count as NH3, HNO2, HNO3, O2 and CO2.
  constant Integer gasO2 = 1, gasCO2 = 2, gasN2 = 3;
  constant Integer NH4 = 1, NO2 = 2, NO3 = 3, DO = 4, DIC = 5;

  // Atoms in each species, for the element balances.
  constant Real gasC[3](each unit = "1") = {0, 1, 0};
  constant Real gasN[3](each unit = "1") = {0, 0, 2};
  constant Real gasO[3](each unit = "1") = {2, 2, 0};
  constant Real soluteC[5](each unit = "1") = {0, 0, 0, 0, 1};
  constant Real soluteN[5](each unit = "1") = {1, 1, 1, 0, 0};
  constant Real soluteO[5](each unit = "1") = {0, 2, 3, 2, 2};

  constant Real massO2(unit = "g/mol") = 32;

  // Limnospira is CH1.575 O0.459 N0.173 and grows on nitrate; the rest follows from the element balances.
  constant Real algaMass(unit = "g/mol") = 23.37 "Mass per mole of carbon";
  constant Real algaN(unit = "1") = 0.173, algaO(unit = "1") = 0.459;
  constant Real algaWater(unit = "1") = 0.701 "Water used per carbon fixed";
  constant Real PQ(unit = "1") = 1.3805 "Oxygen made per carbon fixed";

  connector Gas
    Real flow(unit = "L/h");
    Real c[3](each unit = "mmol/L") "O2, CO2, N2";
    annotation(phase = "gas");
  end Gas;

  connector Liquid
    Real flow(unit = "L/h");
    Real c[5](each unit = "mmol/L") "Ammonium, nitrite, nitrate, oxygen, inorganic carbon";
    annotation(phase = "liquid");
  end Liquid;

  function monod "Share of the full rate that a substrate allows"
    input Real c(unit = "mmol/L");
    input Real K(unit = "mmol/L");
    output Real share(unit = "1");
  algorithm
    share := max(c, 0) / (max(c, 0) + K);
  end monod;

  function lightShare "Mean over a cylinder, lit from outside, of the share of the full growth rate that light allows"
    input Real W(unit = "W/m2") "Light at the wall";
    input Real X(unit = "g/L") "Biomass";
    input Real R(unit = "m") "Radius";
    input Real Ea(unit = "m2/kg") "Absorption";
    input Real Es(unit = "m2/kg") "Back-scatter";
    input Real Kj(unit = "W/m2") "Half saturation";
    input Real Ec(unit = "W/m2") "Below this nothing grows";
    output Real g(unit = "1");
  algorithm
    g := lightIntegral(W / Kj, X * sqrt(Ea * (Ea + Es)) * R, sqrt(Ea / (Ea + Es)), Ec / Kj);
  end lightShare;
end Common;
