/**
 * How figures are laid out and drawn. Internal: not for users, and free to change in any release.
 */
@NullMarked
package org.qtally.figure.internal;

import org.jspecify.annotations.NullMarked;
