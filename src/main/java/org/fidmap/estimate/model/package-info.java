/**
 * What is fitted to a FID. A model is a sum of components, each a carrier times exp(polynomial),
 * whose parameters are terms in the model's variables. Free lines, a prior table and a basis set
 * are ways to build one.
 */
package org.fidmap.estimate.model;
