package io.github.symdirect.cluster;

/**
 * How one k of a range fared.
 *
 * @param k the number of clusters
 * @param objective Σ weight × distance with that many clusters
 * @param bic the Bayesian information criterion of the clusters as a Gaussian mixture; higher is better
 */
public record Candidate(int k, double objective, double bic) {}
