/** Internal. Joins the steps of a fit, for the command line, Fiji and the API alike. */
package org.fidmap.run;
