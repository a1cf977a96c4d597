package Biofilm "The stream and the kinetics that both reactors share"
  connector Water
    Real flow(unit = "mL/min");
    Real TOC(unit = "mg/L") "Organic carbon";
    Real NH4(unit = "mg/L") "Ammonium";
    annotation(phase = "liquid");
  end Water;

  function uptake "Substrate used per biomass"
    input Real S(unit = "mg/L");
    input Real k(unit = "1/d");
    input Real Ks(unit = "mg/L");
    output Real q(unit = "1/d");
  algorithm
    q := k * S / (Ks + abs(S));
  end uptake;

  function inFilm "The concentration F in a well-mixed film, at which transfer G (S - F) equals its uptake"
    input Real S(unit = "mg/L") "In the water";
    input Real M(unit = "mg") "Mass of the film";
    input Real G(unit = "L/d") "Transfer";
    input Real k(unit = "1/d");
    input Real Ks(unit = "mg/L");
    output Real F(unit = "mg/L");
  protected
    Real p(unit = "mg/L") = S - Ks - k * M / G;
  algorithm
    F := (p + sqrt(p * p + 4 * Ks * S)) / 2;
  end inFilm;
end Biofilm;
