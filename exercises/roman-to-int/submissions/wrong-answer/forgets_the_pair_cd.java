class Roman {
    static long romanToInt(String s) {
        long[] values = {1, 5, 10, 50, 100, 500, 1000};
        long total = s.chars().mapToLong(c -> values["IVXLCDM".indexOf(c)]).sum();
        if (s.contains("IV") || s.contains("IX")) total -= 2;
        if (s.contains("XL") || s.contains("XC")) total -= 20;
        if (s.contains("CM")) total -= 200;
        return total;
    }
}
