bool works();

int main() try { return works() ? 0 : 1; } catch (...) {
  return 1;
}
