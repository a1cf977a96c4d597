model Manifold "The fan, the pump, and the valves that connect the beds in four modes"
  input Integer mode = 1 "1, 2: bed 1 adsorbs while bed 2 saves its air, then desorbs. 3, 4: the beds swap";
  input Real v1(unit = "m3/h", min = 0, max = 49) = 30 "Cabin air through the adsorbing bed";
  input Real v2(unit = "m3/h", min = 0, max = 1.1) = 1.1 "Gas pumped out of the other bed";
  input Real air[3](unit = "g/m3"), gas1[3](unit = "g/m3"), gas2[3](unit = "g/m3");
  output Integer duty1 = if first then 1 else other "1 adsorb, 2 air-save, 3 desorb";
  output Integer duty2 = if first then other else 1;
  output Real flow1(unit = "m3/h") = if first then v1 else v2;
  output Real flow2(unit = "m3/h") = if first then v2 else v1;
  output Real exchange[3](unit = "g/h") "Net gain of the cabin";
  output Real recovered(unit = "g/h") "CO2 to the accumulator. The other gases of a desorption are lost";
protected
  Boolean first = mode <= 2;
  Integer saving = if mode == 1 or mode == 3 then 1 else 0;
  Integer other = 3 - saving;
  Real cleaned[3](unit = "g/m3") = if first then gas1 else gas2;
  Real pumped[3](unit = "g/h") = v2 * (if first then gas2 else gas1);
equation
  exchange = v1 * (cleaned - air) + saving * pumped;
  recovered = (1 - saving) * pumped[1];
end Manifold;
