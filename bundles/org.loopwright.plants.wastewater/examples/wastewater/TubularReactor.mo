model TubularReactor "A biofilm removes ammonium"
  import Biofilm.*;
  parameter Real k(unit = "1/d", min = 0) = 2.2 "Fastest uptake";
  parameter Real Ks(unit = "mg/L", min = 1e-9) = 24.4330 "Half saturation";
  parameter Real Y(unit = "1", min = 0) = 0.2 "Yield";
  parameter Real b(unit = "1/d", min = 0) = 0.32563 "Decay; calibrated";
  parameter Real bs(unit = "1/d", min = 0) = 0.0002 "Shear";
  parameter Real kf(unit = "cm/d", min = 1e-9) = 29.2378 "Transfer to the film";
  parameter Real V(unit = "L", min = 1e-9) = 0.24 "Volume";
  parameter Real A(unit = "cm2", min = 1e-9) = 3039 "Area of the film";
  parameter Real design(unit = "mg/L") = 96.9 "Ammonium at the design point";
  parameter Real designPH(unit = "pH") = 6.8 "pH at the design point";
  parameter Real slope(unit = "mg/L", min = 1e-9) = 80.75 "Ammonium per pH unit; assumed";
  input Water inlet;
  output Water outlet;
  output Real S(unit = "mg/L", start = 96.9, min = 0) "Ammonium";
  output Real pH(unit = "pH") = designPH + (S - design) / slope;
  Real M(unit = "mg", start = 1481.46, min = 0) "Film";
  Real F(unit = "mg/L") = inFilm(S, M, kf * A, k, Ks) "Ammonium in the film";
equation
  V * der(S) = inlet.flow * (inlet.NH4 - S) - M * uptake(F, k, Ks);
  der(M) = (Y * uptake(F, k, Ks) - b - bs) * M;
  outlet.flow = inlet.flow;
  outlet.TOC = inlet.TOC;
  outlet.NH4 = S;
end TubularReactor;
