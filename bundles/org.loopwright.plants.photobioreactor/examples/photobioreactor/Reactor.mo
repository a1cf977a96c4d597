model Reactor "A continuous culture of microalgae, after Droop"
  parameter Real rho_m(unit = "umol/(um3.d)", min = 0) = 9.3 "Fastest uptake";
  parameter Real K_s(unit = "umol/L", min = 1e-9) = 0.105 "Half saturation in substrate";
  parameter Real mu_bar(unit = "1/d", min = 0) = 2 "Growth with an endless quota";
  parameter Real K_Q(unit = "umol/um3", min = 1e-9) = 1.8 "Least quota";
  parameter Real K_sI(unit = "uE/(m2.s)", min = 1e-9) = 150 "Saturation by light";
  parameter Real K_iI(unit = "uE/(m2.s)", min = 1e-9) = 2000 "Inhibition by light";
  parameter Real S_in(unit = "umol/L", min = 0) = 100 "Substrate in the feed";
  input Real D(unit = "1/d", start = 0, min = 0, max = 1.6) "Dilution rate";
  input Real I(unit = "uE/(m2.s)", min = 0) "Light";
  output Real X(unit = "um3/L", start = 25, min = 0) "Biomass";
  output Real Q(unit = "umol/um3", start = (100'umol/L' - S.start) / X.start, min = 0) "Cell quota";
  output Real S(unit = "umol/L", start = designSubstrate(X.start), min = 0, nominal = 0.01) "Substrate";
  Real bright(unit = "1/d") = mu_bar * I / (I + K_sI + I * I / K_iI) "Growth that the light allows";
  Real mu(unit = "1/d") = bright * (1 - K_Q / Q) "Growth";
  Real rho(unit = "umol/(um3.d)") = rho_m * S / (abs(S) + K_s) "Uptake";
equation
  der(X) = (mu - D) * X;
  der(Q) = rho - mu * Q;
  der(S) = (S_in - S) * D - rho * X;
end Reactor;

function steadySubstrate "The substrate at which a biomass X is at rest"
  input Real X(unit = "um3/L");
  input Real bright(unit = "1/d");
  input Real rho_m(unit = "umol/(um3.d)");
  input Real K_s(unit = "umol/L");
  input Real K_Q(unit = "umol/um3");
  input Real S_in(unit = "umol/L");
  output Real S(unit = "umol/L");
protected
  Real free(unit = "umol/L") = S_in - K_Q * X;
  Real B(unit = "umol/(L.d)") = rho_m * X + bright * (K_s - free);
algorithm
  assert(X > 0 and free > 0, "No steady culture has this biomass. Keep it above 0 and below S_in / K_Q");
  S := 2 * bright * K_s * free / (B + sqrt(B * B + 4 * bright * bright * K_s * free));
end steadySubstrate;

function designSubstrate "The same for the nominal culture at the best light: a changed culture starts from there too"
  input Real X(unit = "um3/L");
  output Real S(unit = "umol/L");
algorithm
  S := steadySubstrate(X, 2'1/d' * 547 / (547 + 150 + 547 ^ 2 / 2000), 9.3'umol/(um3.d)', 0.105'umol/L', 1.8'umol/um3', 100'umol/L');
end designSubstrate;
