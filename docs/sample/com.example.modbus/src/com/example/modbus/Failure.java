package com.example.modbus;

import org.loopwright.api.Connection.Written.Result;

/** Why a request came to nothing. */
final class Failure extends Exception {
    private static final long serialVersionUID = 1L;
    private static final int NO_ANSWER = -1;

    private final Result result;
    private final int code;

    private Failure(Result result, int code, String message) {
        super(message);
        this.result = result;
        this.code = code;
    }

    static Failure notSent(String why) {
        return new Failure(Result.NOT_SENT, NO_ANSWER, why);
    }

    static Failure unanswered(String why) {
        return new Failure(Result.UNKNOWN, NO_ANSWER, why);
    }

    /** @param code the exception code in the device's answer */
    static Failure answered(int code) {
        String why = switch (code) {
            case 1 -> "The device does not offer this function. Check the area and the type in its manual.";
            case 2 -> "The device has nothing at this address. Addresses count from 0, so 40001 is holding:0.";
            case 3 -> "The device refuses this value or length. Check the type and the limits in its manual.";
            case 6 -> "The device is busy. Give it fewer requests.";
            case 10, 11 -> "The gateway gets no answer from this unit. Check the unit's id and its wiring.";
            default -> "The device answers with exception " + code + ". See its manual.";
        };
        // After a fault, or a timeout behind a gateway, a write may have been carried out all the same.
        boolean refused = code <= 3 || code == 6 || code == 10;
        return new Failure(refused ? Result.REFUSED : Result.UNKNOWN, code, why);
    }

    /** What it means for a write. */
    Result result() {
        return result;
    }

    boolean isAnswer() {
        return code != NO_ANSWER;
    }

    String reason() {
        return String.valueOf(getMessage());
    }

    /** Whether the device objects to what was asked, so that a part of it may do. */
    boolean isOfRequest() {
        return isAnswer() && code <= 3;
    }
}
