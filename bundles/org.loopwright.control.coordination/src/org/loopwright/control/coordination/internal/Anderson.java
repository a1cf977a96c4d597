package org.loopwright.control.coordination.internal;

import org.loopwright.numerics.linear.DenseLu;

/** Anderson's acceleration of v = g(v): the next guess mixes the last few so that their residuals f = g(v) - v cancel. */
final class Anderson {
    private static final double REGULARITY = 1e-8;

    /** Rings of the differences of f, and of g, between rounds. */
    private final double[][] residualChanges;

    private final double[][] answerChanges;
    private final double[][] products;
    private final double[] lastResidual;
    private final double[] lastAnswer;
    private int rounds;

    Anderson(int size, int memory) {
        residualChanges = new double[memory][size];
        answerChanges = new double[memory][size];
        products = new double[memory][memory];
        lastResidual = new double[size];
        lastAnswer = new double[size];
    }

    void restart() {
        rounds = 0;
    }

    /** Replaces the guess by the next one. */
    void step(double[] guess, double[] residual) {
        int known = Math.min(rounds, products.length);
        int newest = (rounds + products.length - 1) % products.length;
        for (int j = 0; j < guess.length; j++) {
            guess[j] += residual[j];
            residualChanges[newest][j] = residual[j] - lastResidual[j];
            answerChanges[newest][j] = guess[j] - lastAnswer[j];
        }
        System.arraycopy(residual, 0, lastResidual, 0, residual.length);
        System.arraycopy(guess, 0, lastAnswer, 0, guess.length);
        rounds++;
        DenseLu normal = new DenseLu(known);
        double[][] mix = new double[known][1];
        for (int a = 0; a < known; a++) {
            products[a][newest] = dot(residualChanges[a], residualChanges[newest]);
            products[newest][a] = products[a][newest];
            mix[a][0] = dot(residualChanges[a], residual);
        }
        for (int a = 0; a < known; a++) {
            System.arraycopy(products[a], 0, normal.matrix()[a], 0, known);
            normal.matrix()[a][a] *= 1 + REGULARITY;
        }
        if (normal.factor()) {
            normal.solve(mix);
            for (int a = 0; a < known; a++) {
                for (int j = 0; j < guess.length; j++) {
                    guess[j] -= mix[a][0] * answerChanges[a][j];
                }
            }
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }
}
