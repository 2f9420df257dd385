int work(int first, long last)
{
    static long calls = 100;
    static const char name[] = "abc";
    register int quick = first + 2;
    signed char plain = -4;

    ++calls;
    {
        int inner = name[0];
        return inner + quick + plain + last;
    }
}

int main(void)
{
    return work(1, 70000);
}
