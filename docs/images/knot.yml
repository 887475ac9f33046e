image_width: 640
image_height: 480
camera_matrix: [700, 0, 319.5, 0, 700, 239.5, 0, 0, 1]
