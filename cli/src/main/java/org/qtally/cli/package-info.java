/** The qtally command. Its classes are not an API: its commands, flags and columns are. */
@NullMarked
package org.qtally.cli;

import org.jspecify.annotations.NullMarked;
