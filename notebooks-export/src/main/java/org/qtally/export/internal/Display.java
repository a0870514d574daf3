package org.qtally.export.internal;

import java.lang.reflect.Method;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.qtally.tabular.Tabular;

/** Where tables and figures show while a notebook is being built, or is running under Jupyter. */
public final class Display {
  /** One output of a cell. An image is in Base64. */
  public record Item(String mimeType, String data, String plainText) {}

  private static final String KERNEL = "org.rapaio.jupyter.kernel.global.Global";
  private static final AtomicReference<@Nullable Consumer<Item>> BUILDER = new AtomicReference<>();
  private static final AtomicReference<@Nullable Item> LAST = new AtomicReference<>();

  private Display() {}

  /** Hands every item to a notebook's builder, until the returned action is run. */
  public static Runnable into(Consumer<Item> builder) {
    Consumer<Item> before = BUILDER.getAndSet(builder);
    LAST.set(null);
    return () -> BUILDER.set(before);
  }

  public static Item of(Tabular result) {
    Preview preview = new Preview(result);
    return new Item("text/html", preview.html(), preview.text());
  }

  /** Returns false, and makes no item, outside a notebook. */
  public static boolean show(Supplier<Item> item) {
    return send(item, false);
  }

  /** For what was just written to a file. A result that is saved in two formats shows once. */
  public static void showSaved(Supplier<Item> item) {
    send(item, true);
  }

  private static boolean send(Supplier<Item> source, boolean unlessRepeated) {
    Optional<Consumer<Item>> screen = Optional.ofNullable(BUILDER.get()).or(Display::kernel);
    if (screen.isPresent()) {
      Item item = source.get();
      if (!item.equals(LAST.getAndSet(item)) || !unlessRepeated) {
        screen.get().accept(item);
      }
    }
    return screen.isPresent();
  }

  /** By reflection, since the kernel is no dependency of ours but the program that loaded us. */
  private static Optional<Consumer<Item>> kernel() {
    Method display;
    try {
      display = Class.forName(KERNEL).getMethod("display", String.class, Object.class);
    } catch (ClassNotFoundException | NoSuchMethodException e) {
      return Optional.empty();
    }
    return Optional.of(
        item -> {
          try {
            System.out.flush();
            display.invoke(null, item.mimeType, item.data);
          } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the Jupyter kernel could not show the result", e);
          }
        });
  }
}
