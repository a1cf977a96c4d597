package Streams "The stream that the library's compartments share"
  connector Liquid
    Real flow(unit = "L/h");
    Real c(unit = "g/L") "Concentration of one solute";
    Real T(unit = "degC") "Temperature";
    annotation(phase = "liquid");
  end Liquid;
end Streams;
