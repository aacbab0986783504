import java.util.ArrayList;
import java.util.List;

public class Merge {
    public static long[] merge(long[] a, long[] b) {
        List<Long> keys = new ArrayList<>();
        for (long x : a) keys.add(x);
        for (long y : b) {
            int place = 0;
            while (place < keys.size() && keys.get(place) <= y) place++;
            keys.add(place, y);
        }
        return keys.stream().mapToLong(Long::longValue).toArray();
    }
}
