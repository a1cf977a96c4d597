model PackedBed "A biofilm and suspended cells remove organic carbon"
  import Biofilm.*;
  parameter Real k(unit = "1/d", min = 0) = 0.0324 "Fastest uptake";
  parameter Real Ks(unit = "mg/L", min = 1e-9) = 15.3152 "Half saturation";
  parameter Real Y(unit = "1", min = 0) = 0.8 "Yield";
  parameter Real b(unit = "1/d", min = 0) = 0.01 "Decay";
  parameter Real bs(unit = "1/d", min = 0) = 0.01 "Shear";
  parameter Real kf(unit = "cm/d", min = 1e-9) = 99.23 "Transfer to the film; calibrated";
  parameter Real V(unit = "L", min = 1e-9) = 2.97 "Volume; calibrated";
  parameter Real A(unit = "cm2", min = 1e-9) = 17703 "Area of the film";
  parameter Real design(unit = "mg/L") = 55.6 "Organic carbon at the design point";
  parameter Real designPH(unit = "pH") = 8.3 "pH at the design point";
  parameter Real slope(unit = "mg/L", min = 1e-9) = 55.6 "Organic carbon per pH unit; assumed";
  input Water inlet;
  output Water outlet;
  output Real S(unit = "mg/L", start = 55.6, min = 0) "Organic carbon";
  output Real pH(unit = "pH") = designPH + (S - design) / slope;
  Real Xb(unit = "mg/L", start = 125.690, min = 0) "Suspended cells";
  Real M(unit = "mg", start = 271105, min = 0) "Film; a fitted quantity, not a physical one";
  Real F(unit = "mg/L") = inFilm(S, M, kf * A, k, Ks) "Organic carbon in the film";
equation
  V * der(S) = inlet.flow * (inlet.TOC - S) - M * uptake(F, k, Ks) - V * uptake(S, k, Ks) * Xb;
  der(Xb) = (Y * uptake(S, k, Ks) - b - inlet.flow / V) * Xb + bs * M / V;
  der(M) = (Y * uptake(F, k, Ks) - b - bs) * M;
  outlet.flow = inlet.flow;
  outlet.TOC = S;
  outlet.NH4 = inlet.NH4;
end PackedBed;
