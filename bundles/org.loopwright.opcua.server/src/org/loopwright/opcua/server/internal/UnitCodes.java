package org.loopwright.opcua.server.internal;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.loopwright.base.Unit;

/** Units as OPC UA tells them: our own text to show, and the code of UNECE Recommendation 20 where there is one. */
public final class UnitCodes {
    private static final String AUTHORITY = "http://www.opcfoundation.org/UA/units/un/cefact";
    private static final int NO_CODE = -1;

    /** By spelling, since equal units can have different codes: 1/s is not a hertz. */
    private static final Map<String, String> CODES = Stream.of("""
            1=C62 %=P1 ppm=59 ppb=61 pH=Q30 rad=C81 ms=C26 s=SEC min=MIN h=HUR d=DAY 1/s=C97 1/h=H10 1/d=E91 Hz=HTZ rpm=RPM
            K=KEL degC=CEL degF=FAH mm=MMT cm=CMT m=MTR cm2=CMK m2=MTK mL=MLT L=LTR cm3=CMQ m3=MTQ m/s=MTS
            mg=MGM g=GRM kg=KGM t=TNE umol=FH mmol=C18 mol=C34 kmol=B45
            Pa=PAL kPa=KPA MPa=MPA mbar=MBR bar=BAR atm=ATM psi=PS N=NEW
            J=JOU kJ=KJO kWh=KWH W=WTT kW=KWT MW=MAW W/m2=D54 W/K=D52 J/K=JE J/kg=J2 mV=2Z V=VLT mA=4K A=AMP uS/cm=G42 mS/cm=H61
            mL/s=40 mL/min=41 mL/h=G55 L/s=G51 L/min=L2 L/h=E32 L/d=LD cm3/s=2J m3/s=MQS m3/min=G53 m3/h=MQH m3/d=G52
            g/s=F29 g/h=F27 g/d=F26 kg/s=KGS kg/h=E93 kg/d=F30 t/h=E18 mol/s=E95 mol/h=L23
            mg/L=M1 g/L=GL mg/m3=GP g/m3=A93 kg/m3=KMQ mmol/L=M33 mol/L=C38 mol/m3=C36
            """.split("\\s+"))
            .map(pair -> pair.split("="))
            .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> pair[1]));

    private UnitCodes() {}

    public static Set<String> known() {
        return CODES.keySet();
    }

    /** The code's letters as the bytes of a number, or -1. */
    public static int id(Unit unit) {
        String spelling = unit.toString()
                .replaceAll("[\\s^]", "")
                .replace("°", "deg")
                .replaceAll("[µμ]", "u")
                .replace('²', '2')
                .replace('³', '3')
                .replaceAll("\\b(m?)l\\b", "$1L");
        String code = CODES.getOrDefault(spelling, "");
        return code.isEmpty() ? NO_CODE : code.chars().reduce(0, (id, letter) -> id << 8 | letter);
    }

    static EUInformation describe(Unit unit) {
        LocalizedText text = LocalizedText.english(unit.toString());
        return new EUInformation(AUTHORITY, id(unit), text, text);
    }
}
