class Roman {
    static String intToRoman(long n) {
        return "I".repeat((int) n)
            .replace("IIIII", "V").replace("VV", "X")
            .replace("XXXXX", "L").replace("LL", "C")
            .replace("CCCCC", "D").replace("DD", "M")
            .replace("DCCCC", "CM").replace("CCCC", "CD")
            .replace("LXXXX", "XC").replace("XXXX", "XL")
            .replace("VIIII", "IX").replace("IIII", "IV");
    }
}
