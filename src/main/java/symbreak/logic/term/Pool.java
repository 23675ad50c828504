package symbreak.logic.term;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** Numbers distinct values from 0, so that primitive arrays can refer to them. */
public final class Pool<T> {
  private final List<T> values = new ArrayList<>();
  private final Object2IntOpenHashMap<T> ids = new Object2IntOpenHashMap<>();

  /** Most calls repeat the very object of the call before. */
  private int lastId;

  @SuppressWarnings("ReferenceEquality")
  public int intern(T value) {
    if (lastId < values.size() && values.get(lastId) == value) {
      return lastId;
    }
    int id = ids.getOrDefault(value, -1);
    if (id < 0) {
      id = values.size();
      ids.put(value, id);
      values.add(value);
    }
    lastId = id;
    return id;
  }

  /** An independent pool with the same numbers. */
  Pool<T> copy() {
    Pool<T> copy = new Pool<>();
    copy.values.addAll(values);
    copy.ids.putAll(ids);
    return copy;
  }

  public T get(int id) {
    return values.get(id);
  }
}
