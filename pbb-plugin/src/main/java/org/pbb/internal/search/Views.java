package org.pbb.internal.search;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Lists that make each element when it is asked for, and so need no memory however many cells there are. */
public final class Views {

    private Views() {}

    /** Returns a list of so many elements. */
    public static <T> List<T> onDemand(int size, IntFunction<T> element) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                return element.apply(Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    /** Returns the images of the elements of a few lists, one list after another. The lists must not change. */
    public static <C, T> List<T> joined(List<? extends List<? extends C>> lists, Function<C, T> image) {
        int size = 0;
        for (List<? extends C> list : lists) {
            size += list.size();
        }
        return onDemand(size, index -> {
            int position = index;
            int list = 0;
            while (position >= lists.get(list).size()) {
                position -= lists.get(list++).size();
            }
            return image.apply(lists.get(list).get(position));
        });
    }
}
