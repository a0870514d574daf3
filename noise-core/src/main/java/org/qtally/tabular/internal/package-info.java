/**
 * What results say of their origin, and how they show in a terminal. Internal: not for users, and
 * free to change in any release.
 */
@NullMarked
package org.qtally.tabular.internal;

import org.jspecify.annotations.NullMarked;
