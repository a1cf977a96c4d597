package Air "The three gases are CO2, O2 and inert gas, in this order"
  connector Gas
    Real flow(unit = "g/h") "Of all gases";
    Real rate[3](unit = "g/h");
    annotation(phase = "gas");
  end Gas;
end Air;
