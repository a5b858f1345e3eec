while read -r x y; do awk -v x="$x" -v y="$y" 'BEGIN { print x * x + y * y, 1 - x - y }'; done
