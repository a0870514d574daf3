/** Figures for papers, as PDF, SVG and PNG. */
@NullMarked
package org.qtally.figure;

import org.jspecify.annotations.NullMarked;
